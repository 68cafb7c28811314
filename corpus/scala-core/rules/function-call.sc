call (fun () { skip })()
