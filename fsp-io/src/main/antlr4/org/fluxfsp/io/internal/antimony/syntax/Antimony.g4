// Antimony, with the constructs that are refused kept in, so that they can be refused by name.
// Formulas are LL(1), and a statement is known by its first few tokens: a cold start predicts little.
// Tokens.java has joined continued lines and bounded the nesting before this parser runs.
grammar Antimony;

file   : line ((NEWLINE | SEMICOLON) line)* EOF ;
line   : header? statement? END? ;
header : (MODEL | MODULE) TIMES? name (OPEN names? CLOSE)? ;

lone : formula EOF ;

statement
  : FUNCTION name OPEN names? CLOSE NEWLINE* formula (NEWLINE | SEMICOLON)* END # function
  | modifier+ item (COMMA item)*                                         # declaration
  | UNIT name (ASSIGN formula)?                                          # unitDefinition
  | label? reactants=side? (REVERSIBLE | IRREVERSIBLE) products=side?
      SEMICOLON formula? place?                                          # reaction
  | label? AT first=formula (AFTER second=formula)? (COMMA setting)* COLON
      (change ((COMMA | COLON) change)*)?                                # event
  | item                                                                 # definition
  | name PRIME ASSIGN formula?                                           # rateRule
  | label? NUMBER ASSIGN formula                                         # algebraicRule
  | (MODEL | name) (DOT word)* (IS | word (DOT word)*) STRING (COMMA STRING)* # annotation
  | (MODEL | name) (DOT word)+ ASSIGN ~(NEWLINE | SEMICOLON)*            # property
  | name IS name                                                         # synonym
  | CONSTRAINT name? COLON formula                                       # constraint
  | label? MINUS? (NUMBER | name) relation formula                       # bound
  | label? side (INHIBITS | MINUS (OPEN | ID)) name                      # interaction
  | label? name OPEN ~(NEWLINE | SEMICOLON)+                             # submodel
  | label? name? MINUS MINUS ID ~(NEWLINE | SEMICOLON)*                     # strand
  | IMPORT STRING                                                        # inclusion
  | DELETE ~(NEWLINE | SEMICOLON | ASSIGN | RULE)+                       # deletion
  ;

modifier : CONST | VAR | SUBSTANCE_ONLY | SPECIES | COMPARTMENT | KIND ;
item     : DOLLAR? name place? (HAS unit=formula)? ((ASSIGN | RULE) value=formula?)? place? ;
label    : name place? COLON ;
place    : IN name ;
side     : part (PLUS part)* ;
part     : (NUMBER | factor=name)? DOLLAR? species=name ;
setting  : name ASSIGN formula ;
change   : DOLLAR? name ASSIGN formula ;
names    : DOLLAR? name (COMMA DOLLAR? name)* ;
word     : name | MODEL ;

// Most keywords are names too.
name
  : ID | CONST | VAR | SUBSTANCE_ONLY | SPECIES | COMPARTMENT | KIND | UNIT | MODULE | CONSTRAINT
  | IMPORT | DELETE
  ;

formula     : conjunction (OR conjunction)* ;
conjunction : comparison (AND comparison)* ;
comparison  : sum (relation sum)* ;
relation    : LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL | EQUAL | NOT_EQUAL ;
sum         : product (operators+=(PLUS | MINUS) product)* ;
product     : power (operators+=(TIMES | DIVIDE | REMAINDER) power)* ;
power       : signed (POWER signed)* ;
signed      : signs+=(PLUS | MINUS | NOT)* atom ;
atom
  : NUMBER unit=ID?
  | name (OPEN (formula (COMMA formula)*)? CLOSE)?
  | OPEN formula CLOSE
  ;

// Keywords stay together, from AFTER to VAR: Tokens.java tells them by that range.
AFTER          : 'after' ;
AT             : 'at' ;
COMPARTMENT    : 'compartment' ;
CONST          : 'const' ;
CONSTRAINT     : 'constraint' ;
DELETE         : 'delete' ;
END            : 'end' ;
FUNCTION       : 'function' ;
HAS            : 'has' ;
IMPORT         : 'import' ;
IN             : 'in' ;
IS             : 'is' ;
KIND           : 'formula' | 'reaction' | 'event' | 'gene' | 'operator' | 'geneProduct' ;
MODEL          : 'model' ;
MODULE         : 'module' ;
SPECIES        : 'species' ;
SUBSTANCE_ONLY : 'substanceOnly' ;
UNIT           : 'unit' ;
VAR            : 'var' ;

REVERSIBLE       : '->' ;
IRREVERSIBLE     : '=>' ;
INHIBITS         : '-|' ;
RULE             : ':=' ;
ASSIGN           : '=' ;
OR               : '||' ;
AND              : '&&' ;
LESS_OR_EQUAL    : '<=' ;
GREATER_OR_EQUAL : '>=' ;
EQUAL            : '==' ;
NOT_EQUAL        : '!=' ;
LESS             : '<' ;
GREATER          : '>' ;
NOT              : '!' ;
PLUS             : '+' ;
MINUS            : '-' | '\u2212' ;
TIMES            : '*' ;
DIVIDE           : '/' ;
REMAINDER        : '%' ;
POWER            : '^' ;
OPEN             : '(' ;
CLOSE            : ')' ;
COMMA            : ',' ;
COLON            : ':' ;
SEMICOLON        : ';' ;
DOLLAR           : '$' ;
PRIME            : '\'' ;
DOT              : '.' ;

NUMBER  : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+\-]? [0-9]+)? ;
ID      : LETTER (LETTER | [0-9])* ;
STRING  : '"' ('\\' . | ~["\\])* '"' | '```' .*? '```' | '\u201C' ~[\u201D\n]* '\u201D' ;
NEWLINE : '\n' ;

SPACE         : ([ \t\f\u00A0\u2000-\u200B\u202F\u3000\uFEFF] | '\\' [ \t]* '\n')+ -> skip ;
LINE_COMMENT  : ('//' | '#') ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
UNCLOSED      : '/*' | '"' | '```' ;
OTHER         : . ;

// ASCII, micro, accented Latin and Greek.
fragment LETTER : [A-Za-z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03C9] ;
