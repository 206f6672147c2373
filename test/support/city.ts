/** A Pabulib file in which most votes leaves the supporters of the bench with nothing. */
export const CITY = [
  ...['META', 'key;value', 'budget;1000', 'currency;PLN', 'vote_type;approval', 'rule;greedy'],
  ...['PROJECTS', 'project_id;cost;name;latitude', '1;600;Park;52.21', '2;400;Library;52.22', '3;200;Bench;52.23'],
  ...['VOTES', 'voter_id;vote', '1;1,2', '2;1,2', '3;1,2', '4;1', '5;3', '6;3'],
].join('\n');
