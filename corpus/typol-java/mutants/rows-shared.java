class A {
  {
    boolean[][][] j = new boolean[7][6][3];
    j[3][0][0] = true;
    for (int c = 0; c < 3; ++c) System.out.println(j[c][3][c]);
  }
}
class j {
  public static void main(String[] A) {
    new A();
  }
}
