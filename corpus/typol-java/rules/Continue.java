class Main {
  public static void main(String[] args) {
    int p = 1;
    while (p != 0) {
      p = 0;
      continue;
    }
  }
}
