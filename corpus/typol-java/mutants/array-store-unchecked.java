class Main {
  public static void main(String[] args) {
    Object[] u = new String[1];
    u[0] = u;
    System.out.println(0);
  }
}
