class Main {
  public static void main(String[] args) {
    try {
      (new int[0])[0] = 0;
    } catch (RuntimeException t) {}
  }
}
