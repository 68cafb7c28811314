class Main {
  public static void main(String[] args) {
    int odd = odd;
  }
}
