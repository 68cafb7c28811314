// Nothing in the source excludes this, but fld would have no derivation.
class Hen extends Egg {}
class Egg extends Hen {}
new Hen()
