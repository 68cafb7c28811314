class OddMid {
  static int s;
  public static void main(String[] s) {
    OddMid.s = ((OddMid) s).s;
  }
}
