class args {
  public static void main(String[] args) {
    try {
      throw new RuntimeException();
    } catch (Throwable j) {}
    System.out.println(0);
  }
}
