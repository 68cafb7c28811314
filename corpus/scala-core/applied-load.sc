// load(e) ends at its bracket if e is a location, and takes the whole selection otherwise.
class Leaf { var it: Int; get(): Int { load(it) } }
class Root { var leaf: Leaf; init() { leaf := new Leaf([]); load(leaf).it := 2 } }
val root = new Root([]);
100 * load(load(root.leaf).it) + 10 * load(load root.leaf).it + call load(root.leaf).get()
