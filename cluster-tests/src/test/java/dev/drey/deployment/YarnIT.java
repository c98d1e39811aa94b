package dev.drey.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Application mode on Hadoop's mini clusters, with all data on HDFS. */
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class YarnIT {
  private static final Pattern APPLICATION = Pattern.compile("application_\\d+_\\d+");

  @Test
  void importsWritesQueriesAndExports() throws Exception {
    Product product = new Product("yarn");
    Configuration hadoop = onLoopback(product.folder());
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(hadoop).build();
        MiniYARNCluster yarn = new MiniYARNCluster("yarn-nodes", 1, 1, 1);
        YarnClient client = YarnClient.createYarnClient()) {
      yarn.init(hadoop);
      yarn.start();
      client.init(yarn.getConfig());
      client.start();
      FlinkHome flink = installFlink(product.folder().resolve("flink"), yarn.getConfig());
      var files = hdfs.getFileSystem();
      String root = hdfs.getURI().toString();
      files.copyFromLocalFile(path(product.csv().toUri().toString()), path("/csv"));

      run(flink, client, "import", root + "/csv", root + "/store");
      run(flink, client, "query", "--graph", root + "/store", "MATCH (p) SET p.copy = p.name");
      String query = Product.QUERIES.get(0);
      run(
          flink,
          client,
          "query",
          "--graph",
          root + "/store",
          "--output",
          root + "/answer.csv",
          query.replace("a.name", "a.copy"));
      run(flink, client, "export", root + "/store", root + "/exported", "--layout", "plain");

      try (InputStream answer = files.open(path("/answer.csv"))) {
        assertThat(new String(answer.readAllBytes(), StandardCharsets.UTF_8))
            .isEqualTo(product.localAnswer(query));
      }
      String exported = product.folder().resolve("exported").toString();
      files.copyToLocalFile(false, path("/exported"), path("file://" + exported), true);
      assertThat(product.drey("query", "--graph", exported, query).output())
          .isEqualTo(product.localAnswer(query));
      assertThat(files.listStatus(path("/")))
          .noneMatch(file -> file.getPath().getName().startsWith(".drey"));
    }
  }

  private static org.apache.hadoop.fs.Path path(String text) {
    return new org.apache.hadoop.fs.Path(text);
  }

  private static Configuration onLoopback(Path folder) {
    Configuration hadoop = new YarnConfiguration();
    hadoop.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    hadoop.set("hadoop.tmp.dir", folder.resolve("tmp").toString());
    hadoop.set(YarnConfiguration.RM_HOSTNAME, "localhost");
    hadoop.set(YarnConfiguration.RM_BIND_HOST, "localhost");
    hadoop.set(YarnConfiguration.NM_BIND_HOST, "localhost");
    hadoop.set(YarnConfiguration.YARN_APPLICATION_CLASSPATH, "none");
    hadoop.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    hadoop.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    hadoop.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    hadoop.set("yarn.scheduler.capacity.root.queues", "default");
    hadoop.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    hadoop.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    return hadoop;
  }

  private static FlinkHome installFlink(Path folder, Configuration hadoop) throws IOException {
    FlinkHome flink =
        new FlinkHome(
            folder,
            true,
            Map.of(
                "jobmanager.memory.process.size", "1g",
                "taskmanager.memory.process.size", "1728m",
                "parallelism.default", "2",
                "env.java.opts.all", FlinkHome.JVM_OPTIONS,
                // There is no flink-dist jar. Flink ships all of lib, so any jar can take its
                // place.
                "yarn.flink-dist-jar",
                    Files.createDirectories(folder).resolve("dist.jar").toString()));
    new JarOutputStream(Files.newOutputStream(folder.resolve("dist.jar")), new Manifest()).close();
    // Only the addresses: the rest names classes that are for the mini clusters alone.
    Configuration addresses = new Configuration(false);
    hadoop
        .getValByRegex("fs.defaultFS|yarn.resourcemanager.*address$|yarn.application.classpath")
        .keySet()
        .forEach(key -> addresses.set(key, hadoop.get(key)));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(flink.conf().resolve(name))) {
        addresses.writeXml(out);
      }
    }
    return flink;
  }

  private static void run(FlinkHome flink, YarnClient yarn, String... arguments) throws Exception {
    // Containers see none of this process's files, so they are sent Hadoop's settings too.
    List<String> command =
        List.of(
            "run-application",
            "--target",
            "yarn-application",
            "-Dyarn.ship-files=" + flink.conf().resolve("yarn-site.xml"));
    Command submission = flink.submit(command, arguments);
    submission.output();
    Matcher id = APPLICATION.matcher(Files.readString(submission.err()));
    assertThat(id.find()).isTrue();
    ApplicationId application = ApplicationId.fromString(id.group());
    StandaloneCluster.await(() -> yarn.getApplicationReport(application).getFinishTime() > 0);
    var report = yarn.getApplicationReport(application);
    assertThat(report.getFinalApplicationStatus())
        .as(report.getDiagnostics())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
  }
}
