//! Which elements of a proof name a technique.

/// Elements that only carry the data of a step. They are listed, and not the techniques, so that a
/// new technique shows in reports without a change here.
const DATA: &str = "\
    after arcs arg argumentFilter argumentFilterEntry arity before box coefficient component \
    context degree denominator dimension domain dpNonterminationProof dpProof dps funContext \
    funapp integer interpret label labeledSymbol lex lhs markedSymbols matrix minusInfinity name \
    numberLabel numerator orderingConstraintProof pIsEmpty position positionInTerm precedence \
    precedenceStatus precedenceStatusEntry precedenceWeight precedenceWeightEntry product \
    rIsEmpty rational realScc redPair relative relativeNonterminationProof \
    relativeTerminationProof rewriteSequence rewriteStep rhs rule ruleIndex rules sharp \
    startTerm status statusPrecedence statusPrecedenceEntry strictDimension substEntry \
    substitution sum symbolLabel termIndex trs trsNonterminationProof trsTerminationProof type \
    var variable vector w0 weight";

pub fn is_technique(tag: &str) -> bool {
    static DATA_TAGS: std::sync::LazyLock<std::collections::HashSet<&str>> =
        std::sync::LazyLock::new(|| DATA.split(' ').collect());
    !DATA_TAGS.contains(tag)
}
