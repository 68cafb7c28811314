class Cat {
  public static void main(String[] Cat) {
    System.out.println((Cat) null);
  }
}
