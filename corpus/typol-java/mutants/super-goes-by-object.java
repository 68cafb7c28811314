class Main {
  public static void main(String[] args) {
    System.out.println(new Bottom().ask());
  }
}
class Top {
  int k;
  int ask() {
    return 0;
  }
}
class Middle extends Top {
  int ask() {
    return k++ > 0 ? 1 : super.ask();
  }
}
class Bottom extends Middle {}
