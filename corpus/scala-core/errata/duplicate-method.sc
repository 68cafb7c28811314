// Restriction 2 is read as covering members.
class Two { m(): Int { 1 } m(): Int { 2 } }
call new Two().m()
