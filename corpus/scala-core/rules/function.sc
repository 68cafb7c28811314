fun () { skip }
