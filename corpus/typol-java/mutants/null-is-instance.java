class Main {
  public static void main(String[] args) {
    Object o = 0 == 0 ? null : "";
    if (o instanceof String) System.out.println(0);
  }
}
