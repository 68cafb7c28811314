class Main {
  public static void main(String[] args) {
    try {
      throw new IllegalStateException();
    } catch (RuntimeException e) {}
    System.out.println(0);
  }
}
