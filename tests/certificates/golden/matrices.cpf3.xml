<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables><ruleTable>
<indexToRule><index>0</index><rule><funapp><name>a</name><funapp><name>a</name><var>x</var></funapp></funapp><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></funapp></rule></indexToRule></ruleTable></lookupTables>
<input><trsInput><trs><rules><ruleIndex>0</ruleIndex></rules></trs></trsInput></input>
<property><termination/></property><answer><yes/></answer>
<proof>
<trsTerminationProof><ruleRemoval><interpretation><type><matrixInterpretation><domain><naturals/></domain><dimension>2</dimension><strictDimension>1</strictDimension></matrixInterpretation></type>
<interpret><name>a</name><arity>1</arity><sum><vector><integer>0</integer><integer>1</integer></vector><product><matrix><vector><integer>1</integer><integer>1</integer></vector><vector><integer>0</integer><integer>0</integer></vector></matrix><variable>1</variable></product></sum></interpret>
<interpret><name>b</name><arity>1</arity><sum><vector><integer>0</integer><integer>0</integer></vector><product><matrix><vector><integer>1</integer><integer>0</integer></vector><vector><integer>0</integer><integer>0</integer></vector></matrix><variable>1</variable></product></sum></interpret></interpretation><trs><rules><ruleIndex>0</ruleIndex></rules></trs>
<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>
<metaInformation><toolInfos><toolInfo>natt</toolInfo><toolInfo>version: VERSION</toolInfo></toolInfos></metaInformation></certificationProblem>
