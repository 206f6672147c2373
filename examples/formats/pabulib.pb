META
key;value
num_votes;4
vote_type;approval
PROJECTS
project_id;cost;name;category
A/1;900;Orchard;greenery,food
A/2;400;Bikes, racks;transport
B/1;700;Théâtre;culture
VOTES
voter_id;vote
1;A/1,A/2
2;A/1
3;A/2,B/1
4;A/1,B/1
