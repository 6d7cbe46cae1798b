//! The search for orders. Every order is an instance of one encoding of the weighted path order
//! (Yamada, Kusakari and Sakabe 2015), whose parameters are in [`OrderSpec`].

mod decode;
mod encoder;
mod expansion;
mod form;
mod path;
mod semiring;
mod session;
mod shape;
mod solvers;
mod spec;
mod status;
mod template;
mod weight;

pub(crate) use session::Task;
pub(crate) use solvers::Solvers;
pub(crate) use spec::{
    Admissibility, Coefficients, Constants, Degree, Domain, Multisets, OrderSpec, Precedence,
    Shape, Status,
};
