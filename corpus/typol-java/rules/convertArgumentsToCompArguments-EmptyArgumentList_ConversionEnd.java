class Main {
  public static void main(String[] args) {
    new IllegalStateException("at ");
  }
}
