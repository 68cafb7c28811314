class main {
  public static void main(String[] it) {}
  int it() {
    while (true) {}
  }
}
