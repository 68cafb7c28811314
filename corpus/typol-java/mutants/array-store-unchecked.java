class Odd {
  public static void main(String[] Odd) {
    Object[] odd = new Odd[6];
    odd[4] = new Object();
    System.out.println(6);
  }
}
