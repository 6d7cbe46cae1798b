<?xml version="1.0"?>
<certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>plus</name><arg><funapp><name>0</name></funapp></arg><arg><var>y</var></arg></funapp></lhs><rhs><var>y</var></rhs></rule>
<rule><lhs><funapp><name>plus</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg><arg><var>y</var></arg></funapp></lhs><rhs><funapp><name>s</name><arg><funapp><name>plus</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></arg></funapp></rhs></rule></rules></trs></trsInput></input><cpfVersion>2.1</cpfVersion>
<proof>
<trsTerminationProof><ruleRemoval><orderingConstraintProof><redPair><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type>
<interpret><name>plus</name><arity>2</arity><polynomial><sum><polynomial><variable>1</variable></polynomial><polynomial><variable>2</variable></polynomial></sum></polynomial></interpret>
<interpret><name>0</name><arity>0</arity><polynomial><coefficient><integer>1</integer></coefficient></polynomial></interpret>
<interpret><name>s</name><arity>1</arity><polynomial><variable>1</variable></polynomial></interpret></interpretation></redPair></orderingConstraintProof><trs><rules>
<rule><lhs><funapp><name>plus</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg><arg><var>y</var></arg></funapp></lhs><rhs><funapp><name>s</name><arg><funapp><name>plus</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></arg></funapp></rhs></rule></rules></trs>
<trsTerminationProof><ruleRemoval><orderingConstraintProof><redPair><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type>
<interpret><name>plus</name><arity>2</arity><polynomial><sum><polynomial><product><polynomial><coefficient><integer>2</integer></coefficient></polynomial><polynomial><variable>1</variable></polynomial></product></polynomial><polynomial><variable>2</variable></polynomial></sum></polynomial></interpret>
<interpret><name>s</name><arity>1</arity><polynomial><sum><polynomial><variable>1</variable></polynomial><polynomial><coefficient><integer>1</integer></coefficient></polynomial></sum></polynomial></interpret></interpretation></redPair></orderingConstraintProof><trs><rules></rules></trs>
<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>
<origin><proofOrigin><tool><name>natt</name><version>VERSION</version></tool></proofOrigin></origin></certificationProblem>
