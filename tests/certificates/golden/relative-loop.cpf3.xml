<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables><ruleTable>
<indexToRule><index>0</index><rule><funapp><name>f</name><funapp><name>a</name></funapp></funapp><funapp><name>f</name><funapp><name>b</name></funapp></funapp></rule></indexToRule></ruleTable></lookupTables>
<input><trsInput><trs><rules><ruleIndex>0</ruleIndex></rules></trs><relativeRules><rules>
<rule><funapp><name>b</name></funapp><funapp><name>a</name></funapp></rule></rules></relativeRules></trsInput></input>
<property><termination/></property><answer><no/></answer>
<proof><relativeNonterminationProof><loop><rewriteSequence><startTerm><funapp><name>f</name><funapp><name>a</name></funapp></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm><ruleIndex>0</ruleIndex><funapp><name>f</name><funapp><name>b</name></funapp></funapp></rewriteStep>
<rewriteStep><positionInTerm><position>1</position></positionInTerm>
<rule><funapp><name>b</name></funapp><funapp><name>a</name></funapp></rule><relative/><funapp><name>f</name><funapp><name>a</name></funapp></funapp></rewriteStep></rewriteSequence><substitution></substitution><box/></loop></relativeNonterminationProof></proof>
<metaInformation><toolInfos><toolInfo>natt</toolInfo><toolInfo>version: VERSION</toolInfo></toolInfos></metaInformation></certificationProblem>
