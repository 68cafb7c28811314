class Main {
  public static void main(String[] args) {
    String s = "a";
    if (s + "b" != "ab") System.out.println(0);
  }
}
