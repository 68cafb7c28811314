class Ant {
  Bee m(Bee m) {
    try {
      throw new UnsupportedOperationException();
    } finally {
      return new Bee();
    }
  }
  public static void main(String[] Bee) {
    System.out.println(null == new Ant().m(new Bee()));
  }
}
class Bee {}
