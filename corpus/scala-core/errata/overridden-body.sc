// Scala gives 2. mbLookup also gives 1, the body that Newer overrides.
trait Older { m(): Int { 1 } }
trait Newer extends Older { m(): Int { 2 } }
class Both extends Any with Older with Newer {}
call new Both().m()
