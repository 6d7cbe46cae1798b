<?xml version="1.0"?>
<certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>b</name></funapp></arg></funapp></rhs></rule></rules></trs><relativeRules><rules>
<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules></relativeRules></trsInput></input><cpfVersion>2.1</cpfVersion>
<proof><relativeNonterminationProof><loop><rewriteSequence><startTerm><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>
<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>b</name></funapp></arg></funapp></rhs></rule><funapp><name>f</name><arg><funapp><name>b</name></funapp></arg></funapp></rewriteStep>
<rewriteStep><positionInTerm><position>1</position></positionInTerm>
<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule><relative/><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></rewriteStep></rewriteSequence><substitution></substitution><box/></loop></relativeNonterminationProof></proof>
<origin><proofOrigin><tool><name>natt</name><version>VERSION</version></tool></proofOrigin></origin></certificationProblem>
