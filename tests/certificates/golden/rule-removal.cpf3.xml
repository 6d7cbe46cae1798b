<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables><ruleTable>
<indexToRule><index>0</index><rule><funapp><name>plus</name><funapp><name>0</name></funapp><var>y</var></funapp><var>y</var></rule></indexToRule>
<indexToRule><index>1</index><rule><funapp><name>plus</name><funapp><name>s</name><var>x</var></funapp><var>y</var></funapp><funapp><name>s</name><funapp><name>plus</name><var>x</var><var>y</var></funapp></funapp></rule></indexToRule></ruleTable></lookupTables>
<input><trsInput><trs><rules><ruleIndex>0</ruleIndex><ruleIndex>1</ruleIndex></rules></trs></trsInput></input>
<property><termination/></property><answer><yes/></answer>
<proof>
<trsTerminationProof><ruleRemoval><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type>
<interpret><name>plus</name><arity>2</arity><sum><variable>1</variable><variable>2</variable></sum></interpret>
<interpret><name>0</name><arity>0</arity><integer>1</integer></interpret>
<interpret><name>s</name><arity>1</arity><variable>1</variable></interpret></interpretation><trs><rules><ruleIndex>0</ruleIndex></rules></trs>
<trsTerminationProof><ruleRemoval><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type>
<interpret><name>plus</name><arity>2</arity><sum><product><integer>2</integer><variable>1</variable></product><variable>2</variable></sum></interpret>
<interpret><name>s</name><arity>1</arity><sum><variable>1</variable><integer>1</integer></sum></interpret></interpretation><trs><rules><ruleIndex>1</ruleIndex></rules></trs>
<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>
<metaInformation><toolInfos><toolInfo>natt</toolInfo><toolInfo>version: VERSION</toolInfo></toolInfos></metaInformation></certificationProblem>
