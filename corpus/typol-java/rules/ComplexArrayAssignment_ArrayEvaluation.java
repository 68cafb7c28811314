class Main {
  public static void main(String[] args) {
    (new int[1])[0] = 0;
  }
}
