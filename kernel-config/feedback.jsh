// Makes JShell print the value of an expression whole, and nothing for a declaration.
/set mode epel concise -quiet
/set prompt epel "epel> " "  ... "
/set truncation epel 100000000
/set format epel display "{value}{post}" expression,varvalue-primary-ok
/set format epel display "" varinit,vardecl,assignment-primary-ok
/set feedback epel
