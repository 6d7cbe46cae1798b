//! Random loops over arithmetic. Unlike random rules, they are locally confluent and have tests, so
//! they give work to the innermost techniques.

use fastrand::Rng;

/// Each function with its rules.
const LIBRARY: [(&str, &str); 7] = [
    (
        "gt(",
        "gt(0,y) -> false  gt(s(x),0) -> true  gt(s(x),s(y)) -> gt(x,y)",
    ),
    (
        "ge(",
        "ge(x,0) -> true  ge(0,s(y)) -> false  ge(s(x),s(y)) -> ge(x,y)",
    ),
    (
        "ne(",
        "ne(0,0) -> false  ne(0,s(y)) -> true  ne(s(x),0) -> true  ne(s(x),s(y)) -> ne(x,y)",
    ),
    ("and(", "and(true,y) -> y  and(false,y) -> false"),
    ("pred(", "pred(0) -> 0  pred(s(x)) -> x"),
    ("plus(", "plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y))"),
    (
        "minus(",
        "minus(x,0) -> x  minus(0,s(y)) -> 0  minus(s(x),s(y)) -> minus(x,y)",
    ),
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Mostly a small change to `variable`.
fn number(rng: &mut Rng, variable: &str) -> String {
    let other = pick(rng, &["x", "y", "0", "s(0)"]);
    match rng.u8(..12) {
        0..4 => variable.into(),
        4..7 => format!("s({variable})"),
        7..9 => format!("pred({variable})"),
        9 => format!("plus({other},{variable})"),
        10 => format!("minus({variable},{other})"),
        _ => other.into(),
    }
}

fn test(rng: &mut Rng) -> String {
    let relation = pick(rng, &["gt", "gt", "ge", "ne"]);
    let (left, right) = [("x", "y"), ("y", "x"), ("x", "0")][rng.usize(..3)];
    match rng.u8(..6) {
        0 => format!("{relation}({},{right})", number(rng, left)),
        1 => format!("and({relation}({left},{right}),{})", test(rng)),
        _ => format!("{relation}({left},{right})"),
    }
}

/// A system in WST.
pub fn system(rng: &mut Rng) -> String {
    let arguments = |rng: &mut Rng| format!("{},{}", number(rng, "x"), number(rng, "y"));
    let mut rules = match rng.bool() {
        true => format!("f(true,x,y) -> f({},{})", test(rng), arguments(rng)),
        false => format!(
            "f(x,y) -> if({},x,y)  if(true,x,y) -> f({})",
            test(rng),
            arguments(rng)
        ),
    };
    if rules.contains("if(") && rng.u8(..4) == 0 {
        rules += &format!("  if(false,x,y) -> f({})", arguments(rng));
    }
    if rng.u8(..4) == 0 {
        rules += "  a -> b  a -> c";
    }
    let called = LIBRARY.iter().filter(|(call, _)| rules.contains(call));
    let library: Vec<&str> = called.map(|(_, definition)| *definition).collect();
    let strategy = pick(rng, &["FULL", "INNERMOST"]);
    format!(
        "(VAR x y) (RULES {rules}  {}) (STRATEGY {strategy})",
        library.join("  ")
    )
}
