class Main {
  public static void main(String[] args) {
    System.out.println(Single.ask());
  }
}
class Single {
  static int[] one = {};
  static int ask() {
    return one.length;
  }
}
