// As printed, rule 81 has no derivation here.
class Main {
  int size() { return 1; }
  public static void main(String[] args) {
    System.out.println(new Main().size());
  }
}
