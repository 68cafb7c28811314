// mbLookup gives Left's body, and also Top's by way of Right. Scala's order takes Left's.
class FromTop {}
class FromLeft {}
trait Top { pick(): Any { new FromTop() } }
trait Left extends Top { pick(): Any { new FromLeft() } }
trait Right extends Top {}
class Bottom extends Any with Left with Right {}
call new Bottom().pick()
