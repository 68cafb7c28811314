// There is no null and no default.
class Empty { var it: Int }
load new Empty().it
