package dev.babelbridge.spring;

import dev.babelbridge.inertia.FormFields;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;

/** A file that Inertia sent as {@code papers[0][scan]}, under the name {@code papers[0].scan}. */
record UploadedPart(Part part) implements Part {
  /** The files of a list all get its name, as those of one {@code <input multiple>} do. */
  @Override
  public String getName() {
    List<String> steps = FormFields.steps(part.getName());
    StringBuilder name = new StringBuilder(steps.get(0));
    for (int i = 1; i < steps.size(); i++) {
      String step = steps.get(i);
      if (!step.matches("\\d*")) {
        name.append('.').append(step);
      } else if (i < steps.size() - 1) {
        name.append('[').append(step).append(']');
      }
    }
    return name.toString();
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return part.getInputStream();
  }

  @Override
  public String getContentType() {
    return part.getContentType();
  }

  @Override
  public String getSubmittedFileName() {
    return part.getSubmittedFileName();
  }

  @Override
  public long getSize() {
    return part.getSize();
  }

  @Override
  public void write(String file) throws IOException {
    part.write(file);
  }

  @Override
  public void delete() throws IOException {
    part.delete();
  }

  @Override
  public String getHeader(String name) {
    return part.getHeader(name);
  }

  @Override
  public Collection<String> getHeaders(String name) {
    return part.getHeaders(name);
  }

  @Override
  public Collection<String> getHeaderNames() {
    return part.getHeaderNames();
  }
}
