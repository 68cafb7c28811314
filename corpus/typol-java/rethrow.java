// A catch variable that is never assigned throws only what may come to its catch.
class Main {
  static void pass(boolean early) throws Late {
    try {
      if (early) throw new Early();
      throw new Late();
    } catch (Early e) {
      System.out.println("early");
    } catch (Throwable t) {
      throw t;
    }
  }

  public static void main(String[] args) {
    try { pass(true); pass(false); } catch (Late e) { System.out.println("late"); }
  }
}
class Early extends Exception {}
class Late extends Exception {}
