class Main extends Object {
  #
}
