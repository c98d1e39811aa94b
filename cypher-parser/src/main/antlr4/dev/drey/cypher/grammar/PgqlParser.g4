/* PGQL's queries, in the forms of versions 1.0 to 2.0. Like Cypher, it parses in SLL mode. */
parser grammar PgqlParser;

options { tokenVocab = QueryLexer; }

tokens {
  ACYCLIC, ALL, AND, ANY, AS, ASC, BETWEEN, BY, CASE, CAST, CHEAPEST, COST, DATE, DESC, DESTINATION,
  DISTINCT, ELSE, END, EXISTS, EXPLAIN, EXTRACT, FALSE, FETCH, FIRST, FOR, FROM, GROUP, HAVING, IN,
  INTERVAL, IS, LABELED, LIMIT, MATCH, NEXT, NOT, NULL, OF, OFFSET, ON, ONLY, OR, ORDER, PATH, PATHS,
  PROFILE, ROW, ROWS, SELECT, SHORTEST, SIMPLE, SOURCE, SUBSTRING, THEN, TIME, TIMESTAMP, TOP, TRAIL,
  TRUE, USE, WALK, WHEN, WHERE, WITH, ZONE
}

// Queries

statement : (USE graphName runMode? | runMode (USE graphName)?)? macro* select ';'? EOF ;
runMode   : EXPLAIN | PROFILE ;
graphName : name (('-' | '.') (name | INTEGER) | FLOAT)* ;
macro     : PATH name (AS | ':' '=') chain where? ;

select
  : SELECT DISTINCT? ('*' | items+=item (',' items+=item)*)
      source
      (GROUP BY keys+=item (',' keys+=item)*)?
      (HAVING having=expression)?
      (ORDER BY sortItem (',' sortItem)*)?
      (offset limit? | limit offset?)?
  ;

source
  : FROM match (',' match)* where?                                               # fromMatch
  | (FROM graphName)? MATCH path (',' path)* where?                              # plainMatch
  | (FROM graphName)? WHERE constraint (',' constraint)*                         # constraints
  ;

match      : MATCH (path | '(' path (',' path)* ')') (ON graphName)? ;
constraint : chain | expression ;
where      : WHERE expression ;
item       : expression (AS name)? ;
sortItem   : (ASC | DESC) '(' expression ')' | expression (ASC | DESC)? ;
offset     : OFFSET count (ROW | ROWS)? ;
limit      : LIMIT count | FETCH (FIRST | NEXT) count? (ROW | ROWS) ONLY ;
count      : INTEGER | PARAMETER ;

// Patterns

path     : (goal pathMode? | pathMode) (PATH | PATHS)? (chain | '(' chain ')') | chain ;
pathMode : WALK | TRAIL | SIMPLE | ACYCLIC ;

goal
  : ALL SHORTEST?
  | ANY (SHORTEST | CHEAPEST)?
  | TOP count (SHORTEST | CHEAPEST)
  | (SHORTEST | CHEAPEST) count?
  ;

chain : vertex ((edge | reach | group) vertex)* ;
group : '(' vertex? (edge vertex?)+ where? (COST cost=expression)? ')' quantifier ;

vertex : '(' element ')' ;
edge   : '<'? '-' ('[' element ']' '-' | '-')? '>'? quantifier? ;
reach  : '<'? '-' '/' labels quantifier? '/' '-' '>'? ;

element    : variable? ('@' id=count)? labels? (WITH expressions)? where? ;
labels     : (':' | IS) name ('|' name)* ;
quantifier : '*' | '+' | '?' | '{' (min=INTEGER | min=INTEGER? ',' max=INTEGER?) '}' ;

// Expressions, from the loosest operator to the tightest

expressions : expression (',' expression)* ;

expression  : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : (NOT | '!')* predicate ;
predicate   : concatenation test? ;

test
  : operator=('=' | NOT_EQUAL | '<' | '<=' | '>' | '>=' | '=~') concatenation    # comparison
  | NOT? IN ('(' expressions ')' | PARAMETER)                                    # membership
  | NOT? BETWEEN low=concatenation AND high=concatenation                        # between
  | IS NOT? (NULL | LABELED name | (SOURCE | DESTINATION) OF variable)           # is
  ;

concatenation : sum ('||' sum)* ;
sum           : product (operators+=('+' | '-') product)* ;
product       : signed (operators+=('*' | '/' | '%') signed)* ;
signed        : signs+=('+' | '-')* postfix ;
postfix       : atom member* ;
member        : '.' name (call='(' expressions? ')')? ;

atom
  : value=(INTEGER | FLOAT | SINGLE_QUOTED | TRUE | FALSE | NULL)                # literal
  | kind=(DATE | TIME | TIMESTAMP) SINGLE_QUOTED                                 # temporal
  | INTERVAL SINGLE_QUOTED unit=WORD                                             # interval
  | PARAMETER                                                                    # parameter
  | '(' expression ')'                                                           # parenthesized
  | EXISTS? '(' select ')'                                                       # subquery
  | CASE subject=expression? when+ (ELSE otherwise=expression)? END              # caseExpression
  | CAST '(' expression AS name (WITH TIME ZONE)? ')'                            # cast
  | EXTRACT '(' field=WORD FROM expression ')'                                   # extract
  | SUBSTRING '(' text=expression FROM from=expression (FOR length=expression)? ')' # substring
  | WORD '(' ('*' | DISTINCT? expressions)? ')'                                  # functionCall
  | variable                                                                     # reference
  ;

when : WHEN condition=expression THEN result=expression ;

// Names. Any word can be a label, key or alias, and all but a few can be a variable.

name
  : variable | CASE | DISTINCT | FALSE | FROM | IS | NOT | NULL | SELECT | TRUE | WHEN | WHERE | WITH
  ;

variable
  : WORD | DOUBLE_QUOTED | BACKTICKED
  | ACYCLIC | ALL | AND | ANY | AS | ASC | BETWEEN | BY | CAST | CHEAPEST | COST | DATE | DESC
  | DESTINATION | ELSE | END | EXISTS | EXPLAIN | EXTRACT | FETCH | FIRST | FOR | GROUP | HAVING | IN
  | INTERVAL | LABELED | LIMIT | MATCH | NEXT | OF | OFFSET | ON | ONLY | OR | ORDER | PATH | PATHS
  | PROFILE | ROW | ROWS | SHORTEST | SIMPLE | SOURCE | SUBSTRING | THEN | TIME | TIMESTAMP | TOP
  | TRAIL | USE | WALK | ZONE
  ;
