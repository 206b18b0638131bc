package example.real;

import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Sixteen threads update the given number of documents in one Lucene index, in memory. */
public final class Indexer {
  private Indexer() {}

  public static void main(String[] args) throws Exception {
    java.util.logging.LogManager.getLogManager().reset();
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      Load.Operation update =
          number -> {
            Document document = new Document();
            document.add(new StringField("id", String.valueOf(number), Field.Store.YES));
            String text = "order " + number % 997 + " of customer " + number % 89 + " has shipped";
            document.add(new TextField("text", text, Field.Store.NO));
            writer.updateDocument(new Term("id", String.valueOf(number)), document);
          };
      Load.run(16, Integer.parseInt(args[0]), update);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        System.out.println(reader.numDocs());
      }
    }
  }
}
