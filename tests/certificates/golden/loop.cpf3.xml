<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables><ruleTable>
<indexToRule><index>0</index><rule><funapp><name>from</name><var>x</var></funapp><funapp><name>cons</name><var>x</var><funapp><name>next</name><var>x</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>1</index><rule><funapp><name>next</name><var>x</var></funapp><funapp><name>from</name><funapp><name>s</name><var>x</var></funapp></funapp></rule></indexToRule></ruleTable></lookupTables>
<input><trsInput><trs><rules><ruleIndex>0</ruleIndex><ruleIndex>1</ruleIndex></rules></trs></trsInput></input>
<property><termination/></property><answer><no/></answer>
<proof><trsNonterminationProof><loop><rewriteSequence><startTerm><funapp><name>from</name><var>x</var></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm><ruleIndex>0</ruleIndex><funapp><name>cons</name><var>x</var><funapp><name>next</name><var>x</var></funapp></funapp></rewriteStep>
<rewriteStep><positionInTerm><position>2</position></positionInTerm><ruleIndex>1</ruleIndex><funapp><name>cons</name><var>x</var><funapp><name>from</name><funapp><name>s</name><var>x</var></funapp></funapp></funapp></rewriteStep></rewriteSequence><substitution><substEntry><var>x</var><funapp><name>s</name><var>x</var></funapp></substEntry></substitution><funContext><name>cons</name><before><var>x</var></before><box/><after></after></funContext></loop></trsNonterminationProof></proof>
<metaInformation><toolInfos><toolInfo>natt</toolInfo><toolInfo>version: VERSION</toolInfo></toolInfos></metaInformation></certificationProblem>
