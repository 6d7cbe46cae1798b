<?xml version="1.0"?>
<certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>from</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>cons</name><arg><var>x</var></arg><arg><funapp><name>next</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>next</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>from</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></trs></trsInput></input><cpfVersion>2.1</cpfVersion>
<proof><trsNonterminationProof><loop><rewriteSequence><startTerm><funapp><name>from</name><arg><var>x</var></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>
<rule><lhs><funapp><name>from</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>cons</name><arg><var>x</var></arg><arg><funapp><name>next</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule><funapp><name>cons</name><arg><var>x</var></arg><arg><funapp><name>next</name><arg><var>x</var></arg></funapp></arg></funapp></rewriteStep>
<rewriteStep><positionInTerm><position>2</position></positionInTerm>
<rule><lhs><funapp><name>next</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>from</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule><funapp><name>cons</name><arg><var>x</var></arg><arg><funapp><name>from</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></rewriteStep></rewriteSequence><substitution><substEntry><var>x</var><funapp><name>s</name><arg><var>x</var></arg></funapp></substEntry></substitution><funContext><name>cons</name><before><var>x</var></before><box/><after></after></funContext></loop></trsNonterminationProof></proof>
<origin><proofOrigin><tool><name>natt</name><version>VERSION</version></tool></proofOrigin></origin></certificationProblem>
