class Main {
  public static void main(String[] args) {
    System.out.println(new Open().ask());
  }
}
class Secret {
  private int it() {
    return 0;
  }
  int ask() {
    return it();
  }
}
class Open extends Secret {
  int it() {
    return 1;
  }
}
