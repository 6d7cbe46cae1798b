//! The dependency graph processor: an infinite chain ends in one strongly connected component.
//! Arts and Giesl 2000; `depGraphProc` in CPF.

pub(crate) use crate::term::components;
