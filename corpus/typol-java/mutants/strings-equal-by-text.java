class Main {
  public static void main(String[] out) {
    Object i = new Main();
    System.out.println(i != "" ? (i instanceof Main) + "b" != (i instanceof Main) + "b" : true);
  }
}
