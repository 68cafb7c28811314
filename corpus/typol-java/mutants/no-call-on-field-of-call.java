class main {
  public static void main(String[] main) {
    System.out.print(("".toString() + null).equals("Q"));
  }
}
