// mbLookupSuperTrait concludes about the trait.
trait Top { m(): Int { 1 } }
trait Middle extends Top {}
class Bottom extends Any with Middle {}
call new Bottom().m()
