class main {
  public static void main(String[] main) {
    System.out.println(null instanceof main);
  }
}
