"""Tiny synthetic problems in the research formats."""

WTSDS = """Problem Instance: 7
Problem Size: 2
Begin Problem Specification
Process Times:
3
4
Weights:
2
1
Duedates:
5
0
Setup Times:
-1\t0\t1
-1\t1\t9
0\t1\t2
1\t0\t7
End Problem Specification
"""
VALLADA = "3 2 1\n2\n0 5 1 50\n0 6 1 50\n0 50 1 9\nSSD\nM0\n0 1 9\n4 0 9\n9 9 0\nM1\n0 0 0\n0 0 0\n0 0 0\n"
MASCLIB = """ILOG_CSV_FORMAT,1.0

RESOURCE|NAMES,RESOURCE_ID,INITIAL_SETUP_STATE
RESOURCE,0,1
SETUP_MATRIX|NAMES,FROM_STATE,TO_STATE,SETUP_TIME,SETUP_COST
SETUP_MATRIX,1,0,2,30
ACTIVITY|NAMES,ACTIVITY_ID,SETUP_STATE
ACTIVITY|TYPES,int,int
ACTIVITY,0,0
ACTIVITY,1,1
DUE_DATE|NAMES,ACTIVITY_ID,DUE_TIME,EARLINESS_VARIABLE_COST,TARDINESS_VARIABLE_COST
DUE_DATE,0,4,0,0.5
MODE|NAMES,ACTIVITY_ID,MODE_COST,PROCESSING_TIME,START_MIN,END_MAX,UNPERFORMED_COST
MODE,0,7,5,0,20,900
MODE,1,1,5,0,4,100
"""

# One project in both formats. Its best makespan is 7.
PATTERSON = """4 1
3
0 0 2 2 3
3 2 1 4
4 2 1 4
0 0 0
"""
PSPLIB = """****************
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  0   N
****************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1  1  2  2  3
   2  1  1  4
   3  1  1  4
   4  1  0
****************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
----------------
  1  1  0  0
  2  1  3  2
  3  1  4  2
  4  1  0  0
****************
RESOURCEAVAILABILITIES:
  R 1
    3
****************
"""
MULTI_MODE = """jobs  (incl. supersource/sink ):	3
- renewable                 : 1 R
- nonrenewable              : 1 N
- doubly constrained        : 0 D
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
1	2	1		2
2	2	1		3
3	1	0
****
REQUESTS/DURATIONS
jobnr.	mode	dur	R1	N1
----
1	1	2	1	5
	2	6	1	1
2	1	3	1	5
	2	4	1	1
3	1	0	0	0
****
 RESOURCE AVAILABILITIES
	R 1	N 1
	1	7
****
"""
