// `Unit` is a subtype of `Any`, but only a reference can be bound.
val x = call (fun () {})()
