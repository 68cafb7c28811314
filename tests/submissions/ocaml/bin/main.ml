let atom env word = try List.assoc word env with Not_found -> float_of_string word

let expression env = function
  | x :: "+" :: y :: rest -> (atom env x +. atom env y, rest)
  | x :: "/" :: y :: rest -> (atom env x /. atom env y, rest)
  | words -> (atom env (List.hd words), List.tl words)

let rec run env = function
  | "def" :: name :: rest ->
      let value, rest = expression env rest in
      run ((name, value) :: env) rest
  | words -> fst (expression env words)

let rec lines () = match read_line () with line -> line ^ " " ^ lines () | exception End_of_file -> ""

let () =
  let value = run [] (Str.split (Str.regexp "[ ()]+") (lines ())) in
  if Float.is_finite value then Printf.printf "%.17g\n" value else print_endline "\"run-time error\""
