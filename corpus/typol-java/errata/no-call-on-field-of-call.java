// As printed, rule 81 has no derivation here.
class Main {
  Main self = this;
  int size() { return 1; }
  static Main make() { return new Main(); }
  public static void main(String[] args) {
    System.out.println(make().self.size());
  }
}
