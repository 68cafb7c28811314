class Ant {
  public static void main(String[] Ant) {
    try {
      System.out.println(new Ant[-3][3]);
    } catch (NegativeArraySizeException j) {}
    System.out.println(0);
  }
}
